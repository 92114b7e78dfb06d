#pragma once

#include <sconce/export.h>
#include <sconce/math.hpp>

#include <cstdint>
#include <vector>

namespace sconce {

/// Outlines in a Canvas's pixels. Curves are kept as straight pieces, within a twentieth of a pixel.
class SCONCE_API Path {
public:
    struct Contour {
        std::vector<Vec2> points;
        bool closed = false;
    };

    /// Starts a contour.
    Path& moveTo(Vec2 point);
    Path& lineTo(Vec2 point);
    Path& quadraticTo(Vec2 control, Vec2 end);
    Path& cubicTo(Vec2 firstControl, Vec2 secondControl, Vec2 end);
    /// A line to its start, and then part of a circle. Angles are radians, clockwise from the right.
    Path& arc(Vec2 centre, float radius, float from, float to);
    Path& close();

    /// Each adds a closed contour, clockwise.
    Path& circle(Vec2 centre, float radius);
    Path& rectangle(const Rect& area, float cornerRadius = 0);

    const std::vector<Contour>& contours() const { return contours_; }

private:
    /// Where the last contour left off.
    Vec2 penOr(Vec2 start) const;

    std::vector<Contour> contours_;
};

enum class FillRule : std::uint8_t { NonZero, EvenOdd };
enum class LineCap : std::uint8_t { Butt, Round, Square };
/// A mitre more than four widths long becomes a bevel.
enum class LineJoin : std::uint8_t { Miter, Round, Bevel };

struct Stroke {
    float width = 1; ///< Pixels.
    LineCap cap = LineCap::Butt;
    LineJoin join = LineJoin::Miter;
};

} // namespace sconce
