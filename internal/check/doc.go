// Package check answers whether a given trace meets the temporal constraints, and where
// it does not. It may import session and what is below it, but no other question.
package check
