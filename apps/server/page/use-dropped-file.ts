import { useEffect, useState } from 'preact/hooks';

/** Calls `onFile` for a file that is dropped anywhere on the page. Returns whether one is being held over it. */
export function useDroppedFile(onFile: (file: File) => void): boolean {
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    const follow = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setHeld(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      const [file] = event.type === 'drop' ? event.dataTransfer.files : [];
      if (file) onFile(file);
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    for (const type of types) addEventListener(type, follow);
    return () => {
      for (const type of types) removeEventListener(type, follow);
    };
  }, [onFile]);
  return isHeld;
}
