package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/library"
)

func convertCommand(a *app) *cobra.Command {
	var from source
	c := &cobra.Command{
		Use:   "convert SOURCE FILE",
		Short: "Save a scenario as FILE, in TOML or as a .POMDP file by its extension",
		Example: examples(
			"convert pump pump.POMDP",
			"convert tiger.POMDP tiger.toml --set condition.horizon=10"),
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 {
				return fmt.Errorf("convert takes a SOURCE and the FILE to write; found %d arguments", len(args))
			}
			if !library.IsScenario(args[1]) {
				return fmt.Errorf("convert writes a FILE that ends in .toml or .POMDP; found %q", args[1])
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error {
			document, scenario, err := from.load(a, args[0])
			if err != nil {
				return err
			}
			_, err = library.Save(a.Library, args[1], scenario)
			return placed(document, err)
		},
	}
	from.flags(c)
	return c
}
