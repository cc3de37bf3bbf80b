// Package result has the plain data that the answers to all questions share. It imports only the binding.
package result
