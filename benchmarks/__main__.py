"""`make bench`: every speed benchmark in turn."""

from benchmarks import api, batch, lookup, ratios

ratios.main([])
lookup.main()
batch.main()
api.main()
