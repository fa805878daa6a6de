"""The steps of `dimensions.complete`: the bolt, the nut and the flange."""
