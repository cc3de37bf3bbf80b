// Package interrupt lets a caller return at once from work that cannot be interrupted.
package interrupt
