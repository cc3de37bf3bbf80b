// Package result has the plain data that the answers to all questions share.
package result
