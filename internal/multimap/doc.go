// Package multimap indexes entries by small numbers, as watch lists and
// occurrence lists do. It imports nothing of delingo.
package multimap
