// Package interrupt lets a caller return at once from work that cannot be interrupted.
// It imports only the binding and diagnostic.
package interrupt
