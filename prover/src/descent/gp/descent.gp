descend(coefficients) = print("{\"error\":\"the script is empty\"}");
