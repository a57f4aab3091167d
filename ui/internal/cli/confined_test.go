package cli

import (
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"overhaul/ui/internal/library"
)

func TestACommandOrAFlagThatIsAddedLaterIsShutToVisitors(t *testing.T) {
	reached := false
	reach := func(*cobra.Command, []string) error {
		reached = true
		return nil
	}
	lines := []string{"later", "l", "solve --path x", "solve -px", "solve --switch", "solve deeper", "solve"}
	for _, line := range lines {
		solve := &cobra.Command{Use: "solve", RunE: reach}
		solve.Flags().StringP("path", "p", "", "")
		solve.PersistentFlags().Bool("switch", false, "")
		solve.AddCommand(&cobra.Command{Use: "deeper", RunE: reach})

		a := &app{Env: Env{Stdout: io.Discard, Stderr: io.Discard, Library: library.Local{}, Confined: true}}
		root := a.root()
		root.ResetCommands()
		root.AddCommand(solve, &cobra.Command{Use: "later", Aliases: []string{"l"}, RunE: reach})
		a.confine(root)
		root.SetArgs(strings.Fields(line))
		err := root.ExecuteContext(t.Context())
		if reached != (line == "solve") || (err == nil) != reached {
			t.Errorf("%s: got %v", line, err)
		}
	}
}
