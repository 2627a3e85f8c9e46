//! Points, rectangles and cubic curves in the plane.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const EAST: Point = Point { x: 1.0, y: 0.0 };

impl Point {
    pub fn new(x: f64, y: f64) -> Point {
        Point { x, y }
    }

    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn unit(self) -> Point {
        self * self.length().recip()
    }

    /// Anticlockwise.
    pub fn turned(self, degrees: i32) -> Point {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        Point::new(self.x * cos - self.y * sin, self.x * sin + self.y * cos)
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

/// An upright rectangle.
#[derive(Clone, Copy)]
pub struct Area {
    pub centre: Point,
    /// Half of its width and of its height.
    pub half: Point,
}

impl Area {
    pub fn around(points: impl Iterator<Item = Point>) -> Area {
        let mut low = Point::new(f64::MAX, f64::MAX);
        let mut high = low * -1.0;
        for Point { x, y } in points {
            low = Point::new(low.x.min(x), low.y.min(y));
            high = Point::new(high.x.max(x), high.y.max(y));
        }
        Area {
            centre: (low + high) * 0.5,
            half: (high - low) * 0.5,
        }
    }

    /// The least and the greatest.
    pub fn corners(self) -> [Point; 2] {
        [self.centre - self.half, self.centre + self.half]
    }

    pub fn meets(self, point: Point, margin: f64) -> bool {
        (point.x - self.centre.x).abs() < self.half.x + margin
            && (point.y - self.centre.y).abs() < self.half.y + margin
    }

    pub fn overlaps(self, other: Area, margin: f64) -> bool {
        Area {
            half: self.half + other.half,
            ..self
        }
        .meets(other.centre, margin)
    }

    pub fn distance(self, point: Point) -> f64 {
        let outside = |offset: f64, half: f64| (offset.abs() - half).max(0.0);
        let offset = point - self.centre;
        Point::new(
            outside(offset.x, self.half.x),
            outside(offset.y, self.half.y),
        )
        .length()
    }
}

/// A cubic Bézier curve, by its control points.
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn at(&self, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        let s = 1.0 - t;
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }
}
