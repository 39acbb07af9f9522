"""The boiler methods in plain arithmetic, written from their texts. Nothing here imports the product."""
