// Package layers has no code. Its test says which package may import which.
package layers
