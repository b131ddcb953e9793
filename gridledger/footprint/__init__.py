"""What a meter's electricity emitted: `accounting` works it out, and `statement` says it."""
