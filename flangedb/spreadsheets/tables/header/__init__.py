"""Which input each heading names."""
