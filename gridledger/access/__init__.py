"""Opening a warehouse or its published copy to read, and choosing rows from it."""
