#include "viewer/imgui_bridge.hpp"

#include <imgui.h>

#include <algorithm>
#include <utility>

namespace sconce::app {
namespace {

CanvasVertex convert(const ImDrawVert& vertex, float scale) {
    const ImU32 alpha = vertex.col >> IM_COL32_A_SHIFT & 0xFFU;
    const auto channel = [&](int shift) {
        return static_cast<std::uint8_t>(((vertex.col >> shift & 0xFFU) * alpha + 127) / 255);
    };
    return {{vertex.pos.x * scale, vertex.pos.y * scale},
            {vertex.uv.x, vertex.uv.y},
            {channel(IM_COL32_R_SHIFT), channel(IM_COL32_G_SHIFT), channel(IM_COL32_B_SHIFT),
             static_cast<std::uint8_t>(alpha)}};
}

void addCommand(Canvas& canvas, const ImDrawList& list, const ImDrawCmd& command, TextureHandle font, float scale) {
    const std::span<const ImDrawIdx> used(list.IdxBuffer.Data + command.IdxOffset, command.ElemCount);
    if (used.empty()) {
        return;
    }
    const auto [first, last] = std::ranges::minmax(used);
    std::vector<CanvasVertex> vertices;
    for (int i = first; i <= last; ++i) {
        vertices.push_back(convert(list.VtxBuffer[static_cast<int>(command.VtxOffset) + i], scale));
    }
    std::vector<std::uint32_t> indices(used.begin(), used.end());
    for (std::uint32_t& index : indices) {
        index -= first;
    }
    const ImVec4& clip = command.ClipRect;
    canvas.triangles(
        vertices, indices,
        {font, Rect{clip.x * scale, clip.y * scale, (clip.z - clip.x) * scale, (clip.w - clip.y) * scale}});
}

} // namespace

ImGuiBridge::ImGuiBridge(Renderer& renderer) : renderer_(renderer) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    ImGui::GetStyle().WindowRounding = 4;
    // Those need a texture that is filtered smoothly, and the font is sharper without.
    ImGui::GetStyle().AntiAliasedLinesUseTex = false;

    unsigned char* texels = nullptr;
    int width = 0;
    int height = 0;
    io.Fonts->GetTexDataAsRGBA32(&texels, &width, &height);
    Image atlas(static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height));
    std::copy_n(texels, atlas.channels.size(), atlas.channels.begin());
    font_ = renderer.addTexture(std::move(atlas), {Filter::Nearest, Filter::Nearest, MipFilter::None});
}

ImGuiBridge::~ImGuiBridge() {
    renderer_.remove(font_);
    ImGui::DestroyContext();
}

bool ImGuiBridge::take(const SDL_Event& event, float pixelsPerPoint) {
    if (event.type == SDL_MOUSEMOTION) {
        pointer_ = {static_cast<float>(event.motion.x) * pixelsPerPoint,
                    static_cast<float>(event.motion.y) * pixelsPerPoint};
    } else if (event.type == SDL_MOUSEWHEEL) {
        ImGui::GetIO().MouseWheel += event.wheel.preciseY;
    } else if (event.type != SDL_MOUSEBUTTONDOWN && event.type != SDL_MOUSEBUTTONUP) {
        return false;
    } else if (event.button.button == SDL_BUTTON_LEFT) {
        held_ = event.type == SDL_MOUSEBUTTONDOWN;
        pressed_ = pressed_ || held_;
    }
    return ImGui::GetIO().WantCaptureMouse;
}

void ImGuiBridge::draw(Canvas& canvas, Vec2 size, float scale, float seconds, const std::function<void()>& widgets) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = {size.x / scale, size.y / scale};
    io.DeltaTime = std::max(seconds, 1e-4F);
    io.MousePos = {pointer_.x / scale, pointer_.y / scale};
    io.MouseDown[0] = std::exchange(pressed_, false) || held_;
    ImGui::NewFrame();
    widgets();
    ImGui::Render();
    const ImDrawData& data = *ImGui::GetDrawData();
    for (int i = 0; i < data.CmdListsCount; ++i) {
        for (const ImDrawCmd& command : data.CmdLists[i]->CmdBuffer) {
            addCommand(canvas, *data.CmdLists[i], command, font_, scale);
        }
    }
}

} // namespace sconce::app
