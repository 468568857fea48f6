"""An assessment as TOML or JSON, in and out."""
