"""What every boiler method shares: the fuel burned, measurements, and the way results combine."""
