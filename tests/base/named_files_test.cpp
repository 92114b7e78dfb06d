#include "base/named_files.hpp"
#include "support/files.hpp"

namespace sconce::test {
namespace {

class NamedFile : public testing::Test {
protected:
    NamedFile() {
        for (const char* name : {"pack/model/beside.png", "pack/model/maps/wood/a.png", "pack/model/maps/iron/a.png",
                                 "pack/model/deep/er/b.png", "pack/model/Textures/own.png", "pack/textures/t.png",
                                 "pack/textures/sub/s.png", "pack/Images/i.png", "pack/other/o.png", "pack/p.png",
                                 "pack/textures-old/x.png", "textures/far.png"}) {
            folder.write(name, "");
        }
    }

    /// Where the name leads, from the top of the folder, or why it leads nowhere.
    std::string find(std::string_view name, bool isPicture = true) {
        heard.clear();
        Warnings warnings([&](std::string_view message) { heard += message; }, {}, options.strict);
        const NamedFiles files(folder / "pack/model", options, warnings);
        try {
            return std::filesystem::relative(isPicture ? files.picture(name) : files.data(name), folder.path())
                .string();
        } catch (const Error& error) {
            return error.what();
        }
    }

    Folder folder;
    LoadOptions options;
    std::string heard;
};

TEST_F(NamedFile, FromAnotherComputerIsFoundBesideOrBelowTheModel) {
    options.confine = folder / "pack/model";
    for (const char* name :
         {R"(C:\Users\me\Beside.PNG)", "/home/me/beside.png", "file:///D:/x/beside.png", R"(\\server\share\beside.png)",
          "https://cdn.example/v/beside.png?size=2#top", "../../../Desktop/beside.png"}) {
        EXPECT_EQ(find(name), "pack/model/beside.png") << name;
        EXPECT_THAT(heard, HasSubstr("beside.png is used"));
    }
    EXPECT_EQ(find("C:/work/maps/wood/a.png"), "pack/model/maps/wood/a.png");
    EXPECT_EQ(find("C:/work/b.png", false), "pack/model/deep/er/b.png");
    EXPECT_EQ(find("own.png"), "pack/model/Textures/own.png");
    EXPECT_EQ(find("b.png"), "pack/model/b.png");
    options.strict = true;
    EXPECT_THAT(find("C:/beside.png"), HasSubstr("--strict"));
}

TEST_F(NamedFile, InThePictureFoldersNextDoorIsFoundUnlessStrictOrConfined) {
    EXPECT_EQ(find("../textures/t.png"), "pack/textures/t.png");
    EXPECT_EQ(heard, "");
    EXPECT_EQ(find(R"(..\images\I.png)"), "pack/Images/i.png");
    EXPECT_EQ(find("C:/art/sub/s.png"), "pack/textures/sub/s.png");
    EXPECT_EQ(find("t.png"), "pack/textures/t.png");

    EXPECT_THAT(find("../textures/t.png", false), HasSubstr("--root"));
    options.strict = true;
    EXPECT_THAT(find("../textures/t.png"), HasSubstr("--root"));
    options = {.confine = folder.path()};
    EXPECT_THAT(find("../textures/t.png"), HasSubstr("--root"));
    EXPECT_EQ(find("t.png"), "pack/model/t.png");
    options.gltf.root = folder / "pack";
    EXPECT_EQ(find("../other/o.png"), "pack/other/o.png");
}

TEST_F(NamedFile, AnywhereElseStaysOutOfReach) {
    std::filesystem::create_symlink("../p.png", folder / "pack/textures/link.png");
    std::filesystem::create_directory_symlink("../other", folder / "pack/model/door");
    for (const std::string& name : std::vector<std::string>{
             "../other/o.png", "../p.png", "../textures/../p.png", "../textures-old/x.png", "../../textures/far.png",
             "../textures/link.png", "maps/../../p.png", folder / "pack/other/o.png", "C:/o.png"}) {
        EXPECT_THAT(find(name), HasSubstr("allow a folder that holds it with --root")) << name;
    }
    std::filesystem::remove_all(folder / "pack/Images");
    std::filesystem::create_directory_symlink("other", folder / "pack/images");
    EXPECT_THAT(find("../images/o.png"), HasSubstr("allow a folder"));
}

} // namespace
} // namespace sconce::test
