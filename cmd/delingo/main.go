package main

import (
	"os"

	"github.com/delingo/delingo/internal/cli"
)

func main() { os.Exit(cli.Main([]string{os.Args[0]}, os.Args[1:])) }
