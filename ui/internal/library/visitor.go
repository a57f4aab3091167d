package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"overhaul/ui/internal/report"
)

// Visitor is the Library of one user of the server: their own files, which have no folders, and the shared ones.
// A name is never a path on the host, and no error shows one.
type Visitor struct {
	store *Store
	own   string // "" for a guest
}

// ErrGuest is why a guest's library takes no file.
var ErrGuest = errors.New("a visitor without an SSH key cannot save")

// IsGuest reports whether a library can never be written to.
func IsGuest(l Library) bool {
	v, ok := l.(*Visitor)
	return ok && v.own == ""
}

// IsShared reports whether a name is that of a file that the library offers read-only.
func IsShared(l Library, name string) bool {
	v, ok := l.(*Visitor)
	if !ok {
		return false
	}
	_, own := stat(v.own, name)
	_, shared := stat(v.store.shared, name)
	return shared && !own
}

const maxNameBytes = 100

// isPlainPath reports whether a name stays in a folder, and has no hidden part.
func isPlainPath(name string) bool {
	hidden := strings.Contains("/"+name, "/.")
	return fs.ValidPath(name) && filepath.IsLocal(name) && !strings.ContainsAny(name, `\:`) && !hidden
}

// open opens a plain file or a folder under a root. All else, and all that a link leads out to, does not exist.
func open(root, name string) (*os.File, fs.FileInfo, error) {
	if root == "" || name != "." && !isPlainPath(name) {
		return nil, nil, fs.ErrNotExist
	}
	confined, err := os.OpenRoot(root)
	if err != nil {
		return nil, nil, err
	}
	defer confined.Close()
	info, err := confined.Stat(name)
	if err != nil || !info.IsDir() && !info.Mode().IsRegular() {
		return nil, nil, fs.ErrNotExist
	}
	file, err := confined.Open(name)
	return file, info, err
}

func stat(root, name string) (fs.FileInfo, bool) {
	file, info, err := open(root, name)
	if err == nil {
		file.Close()
	}
	return info, err == nil
}

// List returns the visitor's own files and then the shared ones.
func (v *Visitor) List(folder string) (entries []Entry, err error) {
	folder = path.Clean(folder)
	if folder != "." {
		info, ok := stat(v.store.shared, folder)
		if !ok || !info.IsDir() {
			return nil, Explain("list", folder, fs.ErrNotExist)
		}
		entries = append(entries, Entry{Name: path.Dir(folder), Folder: true})
	}
	for _, root := range [...]string{v.own, v.store.shared} {
		directory, _, err := open(root, folder)
		if err != nil {
			continue
		}
		names, _ := directory.Readdirnames(0)
		directory.Close()
		slices.Sort(names)
		for _, name := range names {
			name = path.Join(folder, name)
			info, ok := stat(root, name)
			if ok {
				entries = append(entries, Entry{Name: name, Folder: info.IsDir(), Shared: root != v.own})
			}
		}
	}
	return entries, nil
}

// Read takes the visitor's own file before a shared one.
func (v *Visitor) Read(name string) ([]byte, error) {
	plain := strings.TrimPrefix(name, "./")
	file, _, err := open(v.own, plain)
	if errors.Is(err, fs.ErrNotExist) {
		file, _, err = open(v.store.shared, plain)
	}
	if err != nil {
		return nil, Explain("read", name, err)
	}
	defer file.Close()
	return ReadAll(name, file)
}

// Write replaces one of the visitor's own files, within their quota.
func (v *Visitor) Write(name string, data []byte) error {
	v.store.writing.Lock()
	defer v.store.writing.Unlock()
	err := v.checkWritable(name)
	if err == nil && len(data) > MaxVisitorFileBytes {
		err = fmt.Errorf("the limit is %d MB a file", MaxVisitorFileBytes>>20)
	}
	if err == nil {
		err = v.makeFolder()
	}
	if err == nil {
		err = v.checkQuota(name, len(data))
	}
	if err == nil {
		err = writeAtomically(filepath.Join(v.own, name), data)
	}
	return Explain("write", name, err)
}

// Remove deletes one of the visitor's own files.
func (v *Visitor) Remove(name string) error {
	err := v.checkWritable(name)
	if err == nil {
		err = os.Remove(filepath.Join(v.own, name))
	}
	return Explain("remove", name, err)
}

// checkWritable returns why the visitor may not write or remove a file, or nil.
func (v *Visitor) checkWritable(name string) error {
	if v.own == "" {
		return ErrGuest
	}
	if IsShared(v, name) {
		return errors.New("it is shared and read-only; use another name")
	}
	if !isPlainPath(name) || strings.Contains(name, "/") || len(name) > maxNameBytes || report.Clean(name) != name {
		return fmt.Errorf("use a plain name of up to %d letters, with no folder and no dot in front", maxNameBytes)
	}
	info, err := os.Lstat(filepath.Join(v.own, name))
	if err == nil && !info.Mode().IsRegular() {
		return errors.New("it is not a plain file")
	}
	return nil
}
