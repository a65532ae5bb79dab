"""What the three labellers see. A change here needs a new model: see docs/model.md."""
