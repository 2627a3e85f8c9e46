//! The room that an arc and its caption take, for telling what they run into.

use super::geometry::{Area, Curve, Point};

/// The curve as a polyline, with bounding boxes.
pub struct Footprint {
    /// Along its line, about `spacing` apart.
    pub points: Vec<Point>,
    pub spacing: f64,
    pub extent: Area,
    pub caption: Area,
}

impl Footprint {
    pub fn new(curve: &Curve, caption: Area) -> Footprint {
        let length: f64 = curve
            .0
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length())
            .sum();
        let steps = (length / 0.2).clamp(6.0, 48.0) as u32;
        let points =
            Vec::from_iter((0..=steps).map(|step| curve.at(f64::from(step) / f64::from(steps))));
        Footprint {
            extent: Area::around(points.iter().copied()),
            spacing: length / f64::from(steps),
            points,
            caption,
        }
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn distance(&self, point: Point) -> f64 {
        let squared = |ends: &[Point]| {
            let (along, offset) = (ends[1] - ends[0], point - ends[0]);
            let gap =
                offset - along * (offset.dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
            gap.dot(gap)
        };
        self.points
            .windows(2)
            .map(squared)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }

    pub fn enters(&self, area: Area) -> bool {
        let touches = |ends: &[Point]| {
            area.meets(ends[0], 0.03) || area.meets((ends[0] + ends[1]) * 0.5, 0.03)
        };
        self.extent.overlaps(area, 0.03) && self.points.windows(2).any(touches)
    }
}
