#pragma once

#include <sconce/material.hpp>

#include <vector>

namespace sconce {

/// Pointers to every texture slot of a material, used or not.
template <class MaybeConstMaterial>
auto textureSlots(MaybeConstMaterial& material) {
    std::vector slots{&material.baseColorTexture,
                      &material.metallicRoughnessTexture,
                      &material.normalTexture,
                      &material.occlusionTexture,
                      &material.emissiveTexture,
                      &material.specular.texture,
                      &material.specular.colorTexture,
                      &material.clearcoat.texture,
                      &material.clearcoat.roughnessTexture,
                      &material.clearcoat.normalTexture,
                      &material.sheen.colorTexture,
                      &material.sheen.roughnessTexture,
                      &material.transmission.texture,
                      &material.diffuseTransmission.texture,
                      &material.diffuseTransmission.colorTexture,
                      &material.volume.thicknessTexture,
                      &material.iridescence.texture,
                      &material.iridescence.thicknessTexture,
                      &material.anisotropy.texture};
    if (material.specularGlossiness) {
        slots.push_back(&material.specularGlossiness->texture);
    }
    return slots;
}

/// The texture along whose UV set the tangents must run, or null when the material needs no tangents.
inline const TextureUse* tangentTexture(const Material& material) {
    if (material.normalTexture) {
        return &material.normalTexture;
    }
    if (material.clearcoat.normalTexture) {
        return &material.clearcoat.normalTexture;
    }
    return material.anisotropy.strength > 0 ? &material.anisotropy.texture : nullptr;
}

} // namespace sconce
