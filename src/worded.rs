//! Enums that files and flags spell as fixed words.

/// Declares an enum whose variants are written as fixed words.
macro_rules! worded {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self { $(Self::$variant => $word,)* })
            }
        }

        impl std::str::FromStr for $name {
            type Err = simcheck_base::Diagnostic;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                match word.to_lowercase().as_str() {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(Self::Err::new(format!("expected one of {}", [$($word),*].join(", ")))),
                }
            }
        }
    };
}

pub(crate) use worded;
