// Package ui is overhaul's command line and its terminal workbench.
package ui

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"overhaul/ui/internal/cli"
	"overhaul/ui/internal/library"
)

// version is stamped in by a release build.
var version string

// Main runs overhaul with the arguments after the program's name, and returns its exit status.
func Main(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal kills
	// A hang-up never kills, since it comes from both the shell and the system while edits are being
	// kept. Under nohup it does nothing.
	if !signal.Ignored(syscall.SIGHUP) {
		var release context.CancelFunc
		ctx, release = signal.NotifyContext(ctx, syscall.SIGHUP)
		defer release()
	}
	return cli.Run(ctx, cli.Env{
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		Getenv: os.Getenv, Library: library.Local{}, Version: version,
	}, args)
}
