"""XPath in styles. Common expressions are compiled to Python; elementpath evaluates the rest."""
