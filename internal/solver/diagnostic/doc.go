// Package diagnostic words errors and warnings as "file:line:column: error: ...".
package diagnostic
