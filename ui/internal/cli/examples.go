package cli

import (
	"bytes"

	"github.com/spf13/cobra"

	"overhaul/presets"
)

func examplesCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "examples [NAME]",
		Short:   "List the simulated tables of records, or print one to try fit on",
		Example: examples("examples", "examples bearings > bearings.csv"),
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 1 {
				data, err := presets.Table(args[0])
				if err != nil {
					return err
				}
				return output{}.send(a, data)
			}
			return output{}.list(a, presets.TableNames(), func(name string) (string, error) {
				data, _ := presets.Table(name)
				return string(data[:bytes.IndexAny(data, ":\n")]), nil
			})
		},
	}
}
