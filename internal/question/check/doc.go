// Package check answers whether a given trace meets the temporal constraints, and where it does not.
package check
