// Package sat answers whether the temporal constraints can hold when their atoms are free.
package sat
