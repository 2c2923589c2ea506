//! Booleans against closed forms and identities.
