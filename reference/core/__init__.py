"""What everything else is made of: numbers, graphs, instances, a run with its reports, and certificates."""
