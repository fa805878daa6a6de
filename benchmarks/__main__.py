"""`make bench`: every speed benchmark in turn."""

from benchmarks import api, batch, copies, lookup, ratios

ratios.main([])
lookup.main()
copies.main()
batch.main()
api.main()
