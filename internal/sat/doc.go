// Package sat answers whether the temporal constraints can hold when their atoms are free.
// It may import session and what is below it, but no other question.
package sat
