export function Chip({ text, onRemove, onEdit }: { text: string; onRemove(): void; onEdit?(): void }) {
  return (
    <li class="chip">
      {onEdit ? (
        <button type="button" class="text" title={`Edit ${text}`} onClick={onEdit}>
          {text}
        </button>
      ) : (
        <span class="text">{text}</span>
      )}
      <button type="button" aria-label={`Remove ${text}`} onClick={onRemove}>
        ×
      </button>
    </li>
  );
}
