#include "base/math.hpp"

namespace sconce {

Box Box::transformed(const glm::mat4& matrix) const {
    if (empty()) {
        return {};
    }
    const glm::vec3 middle = transformPoint(matrix, centre());
    const glm::mat3 magnitudes(glm::abs(glm::vec3(matrix[0])), glm::abs(glm::vec3(matrix[1])),
                               glm::abs(glm::vec3(matrix[2])));
    const glm::vec3 reach = magnitudes * halfSize();
    return {middle - reach, middle + reach};
}

glm::mat3 viewAxes(const glm::vec3& backward, const glm::vec3& up) {
    const glm::vec3 back = normalizeOr(backward, {0, 0, 1});
    glm::vec3 right = glm::cross(normalizeOr(up, {0, 1, 0}), back);
    if (glm::length(right) < 1e-5F) {
        right = glm::cross(std::abs(back.y) > 0.9F ? glm::vec3(0, 0, -back.y) : glm::vec3(0, 1, 0), back);
    }
    right = glm::normalize(right);
    return {right, glm::cross(back, right), back};
}

Vec3 transformPoint(const Mat4& matrix, const Vec3& point) {
    return toApi(transformPoint(toGlm(matrix), toGlm(point)));
}

Vec3 transformDirection(const Mat4& matrix, const Vec3& direction) {
    return toApi(glm::mat3(toGlm(matrix)) * toGlm(direction));
}

Bounds transformBounds(const Mat4& matrix, const Bounds& bounds) {
    return toApi(Box{toGlm(bounds.min), toGlm(bounds.max)}.transformed(toGlm(matrix)));
}

Mat4 inverse(const Mat4& matrix) {
    return toApi(glm::inverse(toGlm(matrix)));
}

} // namespace sconce
