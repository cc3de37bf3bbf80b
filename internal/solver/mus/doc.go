// Package mus finds minimal conflicts among numbered constraints, of which it knows only what a [Test] says.
package mus
