"""Number formats, quantisers, the datapath plan, the integer model and its noise."""
