package library

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// MaxFileBytes is the most that is read from any file.
const MaxFileBytes = 256 << 20

// Local is the user's own file system.
type Local struct{}

// List leaves out hidden files, and starts with the way up.
func (Local) List(folder string) ([]Entry, error) {
	files, err := os.ReadDir(filepath.Join(folder, ".") + string(filepath.Separator))
	entries := []Entry{{Name: filepath.Join(folder, ".."), Folder: true}}
	for _, file := range files {
		name := filepath.Join(folder, file.Name())
		info, err := os.Stat(name)
		if err == nil && !strings.HasPrefix(file.Name(), ".") {
			entries = append(entries, Entry{Name: name, Folder: info.IsDir()})
		}
	}
	return entries, Explain("list", folder, err)
}

func (Local) Read(name string) ([]byte, error) {
	file, err := os.Open(expandHome(name))
	if err != nil {
		return nil, Explain("read", name, err)
	}
	defer file.Close()
	return ReadAll(name, file)
}

// ReadAll reads up to MaxFileBytes, and refuses more.
func ReadAll(name string, from io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(from, MaxFileBytes+1))
	if len(data) > MaxFileBytes {
		return nil, fmt.Errorf("%s is too large; the limit is %d MB", name, MaxFileBytes>>20)
	}
	return data, Explain("read", name, err)
}

// Write fills a new file beside the old one and renames it, so a crash or a full disk loses nothing.
// It follows a link, and keeps the file's permissions.
func (Local) Write(name string, data []byte) error {
	return Explain("write", name, writeAtomically(expandHome(name), data))
}

func writeAtomically(path string, data []byte) error {
	target, err := filepath.EvalSymlinks(path)
	if err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666) // a device or a pipe cannot be renamed over
	}
	if exists && old.Mode().Perm()&0o200 == 0 {
		return errors.New("the file is read-only")
	}
	temporaryPath := filepath.Join(filepath.Dir(path), ".overhaul-"+rand.Text())
	temporary, err := os.OpenFile(temporaryPath, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporaryPath)
	if exists {
		_ = temporary.Chmod(old.Mode().Perm()) // some file systems have no permissions to keep
	}
	_, err = temporary.Write(data)
	if err == nil {
		err = temporary.Sync()
	}
	err = cmp.Or(err, temporary.Close())
	if err != nil {
		return err
	}
	return os.Rename(temporaryPath, path)
}

// expandHome reads ~/ as a shell would, since a name typed in the workbench passes through none.
func expandHome(name string) string {
	rest, underHome := strings.CutPrefix(name, "~/")
	home, err := os.UserHomeDir()
	if !underHome || err != nil {
		return name
	}
	return filepath.Join(home, rest)
}

// Explain words a system's error by the name that the user gave, and no other path.
func Explain(verb, name string, err error) error {
	if err == nil {
		return nil
	}
	pathError, isOfPath := errors.AsType[*fs.PathError](err)
	linkError, isOfLink := errors.AsType[*os.LinkError](err)
	if isOfPath {
		err = pathError.Err
	} else if isOfLink {
		err = linkError.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}
