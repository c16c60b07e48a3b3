import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type Range,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { ReportedFinding } from '../engine/finding.ts';
import { applyFixes } from '../engine/fixes/apply-fixes.ts';
import type { Edit } from '../rule.ts';
import { decode } from '../workspace/text/decode.ts';
import type { EditorBuffer } from './buffer.ts';
import { diagnosticOf, type Locator } from './diagnostics.ts';
import { disablingEdit } from './disable-comment.ts';

export interface ActionContext {
  readonly buffer: EditorBuffer;
  readonly locate: Locator;
  /** The editor can refuse an edit that was made for another version of the buffer. */
  readonly checksVersions: boolean;
}

const FIX_ALL = `${CodeActionKind.SourceFixAll}.rblint`;

export const ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL];

export async function codeActions(
  { range, context: { only } }: CodeActionParams,
  findings: readonly ReportedFinding[],
  context: ActionContext,
): Promise<CodeAction[]> {
  const isAskedFor = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(it && `${it}.`)) ?? false;
  return [
    ...(!only || isAskedFor(CodeActionKind.QuickFix) ? await quickFixes(range, findings, context) : []),
    ...(isAskedFor(FIX_ALL) ? await allSafeFixes(findings, context) : []),
  ];
}

/** What an editor runs on saving. Fixes that overlap another wait for the next time. */
async function allSafeFixes(findings: readonly ReportedFinding[], context: ActionContext): Promise<CodeAction[]> {
  const { buffer } = context;
  const safe = findings.filter(({ fix }) => fix?.safety === 'safe');
  if (safe.length === 0) return [];
  const { bytes, applied } = await applyFixes(decode(buffer.bytes()), safe);
  if (applied === 0) return [];
  const edit = workspaceEdit([{ start: 0, end: buffer.text.length, text: decode(bytes).text }], context);
  return [{ title: 'Apply the safe fixes of rblint', kind: FIX_ALL, edit }];
}

/** For the findings on the lines of the range: their fixes, then the comments that silence them. */
async function quickFixes(
  range: Range,
  findings: readonly ReportedFinding[],
  context: ActionContext,
): Promise<CodeAction[]> {
  const { buffer, locate } = context;
  const fixes: CodeAction[] = [];
  const comments = new Map<string, CodeAction>();
  for (const finding of findings) {
    const diagnostic = diagnosticOf(finding, locate);
    if (diagnostic.range.end.line < range.start.line || range.end.line < diagnostic.range.start.line) continue;
    const action = (title: string, edits: readonly Edit[], isPreferred = false): CodeAction => {
      const edit = workspaceEdit(edits, context);
      return { title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], isPreferred, edit };
    };
    const { fix, rule, line } = finding;
    if (fix && (await applyFixes(decode(buffer.bytes()), [finding])).applied > 0) {
      const isSafe = fix.safety === 'safe';
      fixes.push(
        action(fix.description.replace(/\.$/, '') + (isSafe ? '' : ' (changes behaviour)'), fix.edits, isSafe),
      );
    }
    const comment = comments.has(`${rule} ${line}`) ? undefined : await disablingEdit(finding, buffer);
    if (comment) comments.set(`${rule} ${line}`, action(`Disable ${rule} for this line`, [comment]));
  }
  return [...fixes, ...comments.values()];
}

function workspaceEdit(spans: readonly Edit[], { buffer, checksVersions }: ActionContext): WorkspaceEdit {
  const { uri, version } = buffer;
  const edits = spans.map((edit) => ({ range: buffer.rangeOf(edit), newText: edit.text }));
  return checksVersions
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}
