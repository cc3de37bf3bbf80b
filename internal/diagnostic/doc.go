// Package diagnostic words errors and warnings as "file:line:column: error: ...".
// Of delingo it imports only the binding.
package diagnostic
