// Package conflict finds minimal conflicts among numbered constraints, of which
// it knows only what a [Test] says. Of delingo it imports only clasp and the binding.
package conflict
