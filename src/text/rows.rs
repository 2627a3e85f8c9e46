//! A table whose rows are the variants of an enum, so that a new ability is one row.

/// Declares the enum, `ALL` in the order of the rows, and `entry`, which gives a variant's row.
macro_rules! table_of_rows {
    (
        $(#[$about:meta])*
        pub enum $name:ident: $entry:ty { $($(#[$doc:meta])* $variant:ident => $row:expr,)* }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            /// All of them. Later versions may have more.
            pub const ALL: &[$name] = &[$($name::$variant),*];

            pub(crate) fn entry(self) -> &'static $entry {
                static ROWS: &[$entry] = &[$($row),*];
                &ROWS[self as usize]
            }
        }
    };
}
pub(crate) use table_of_rows;
