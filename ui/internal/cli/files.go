package cli

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/library"
	"overhaul/ui/internal/report"
)

// filesCommand is a visitor's stand-in for a shell.
func filesCommand(a *app) *cobra.Command {
	var remove bool
	c := &cobra.Command{
		Use:     "files [NAME]",
		Short:   "List your files on this server and the shared ones, or print one",
		Example: examples("files", "files mine.toml > mine.toml", "files --remove mine.toml"),
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			name := append(args, "")[0]
			if remove {
				own, ok := a.Library.(*library.Visitor)
				if !ok || name == "" {
					return usagef("--remove takes the NAME of a file")
				}
				return own.Remove(name)
			}
			entries, err := a.Library.List(name)
			if err != nil {
				data, err := a.Library.Read(name)
				if err != nil {
					return err
				}
				return output{}.send(a, data)
			}
			var out bytes.Buffer
			for _, e := range entries {
				name := report.Clean(e.Name)
				switch {
				case e.Shared && e.Folder:
					fmt.Fprintf(&out, "%s/\tshared\n", name)
				case e.Shared:
					fmt.Fprintf(&out, "%s\tshared\n", name)
				case !e.Folder:
					fmt.Fprintln(&out, name)
				}
			}
			return output{}.send(a, out.Bytes())
		},
	}
	c.Flags().BoolVar(&remove, "remove", false, "delete the file instead")
	return c
}
