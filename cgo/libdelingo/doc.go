// Command libdelingo is the shared library behind the Python package. Build it
// with -buildmode=c-shared and the tag hostclingo; delingo.h documents it.
package main
