// Package source reads users' files, and those they include, into clingo's syntax trees.
package source
