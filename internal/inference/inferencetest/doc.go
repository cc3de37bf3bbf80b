// Package inferencetest studies small programs for the tests of inference, and holds the results against the models that clingo finds.
package inferencetest
