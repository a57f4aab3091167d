// Overhaul tells you when to service equipment, when to replace it, and what the choice costs.
package main

import (
	"os"

	"overhaul/ui"
)

func main() { os.Exit(ui.Main(os.Args[1:])) }
