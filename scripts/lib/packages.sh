# shellcheck shell=bash disable=SC2034
# Debian and Ubuntu package names, by what needs them.

build_packages=(
  g++ cmake ninja-build pkg-config glslc libvulkan-dev libvulkan1
  libcli11-dev libfast-float-dev libfmt-dev libglm-dev libxxhash-dev
  libdraco-dev libembree-dev libmeshoptimizer-dev libsimdjson-dev
  libdeflate-dev libspng-dev libstb-dev libtinyexr-dev libturbojpeg0-dev libwebp-dev
  libimgui-dev libsdl2-dev

)

test_packages=(libbenchmark-dev libgtest-dev libgmock-dev librapidcheck-dev xdotool xvfb)

# Debian's chromium-common has SwiftShader, and a validation layer new enough to see hazards around dynamic
# rendering. Ubuntu has no such package, and a newer layer of its own.
debian_test_packages=(chromium-common)
ubuntu_test_packages=(vulkan-validationlayers)

lint_packages=(clang-format-19 clang-tidy-19 shellcheck flake8 mypy)

bench_packages=(f3d python3 xauth xdotool xvfb)
