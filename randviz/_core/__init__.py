"""Private helpers of the core: argument checks, raw streams, progress bars and safe writing."""
