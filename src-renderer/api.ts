export type { Abstention, Answer, AnswerEntry, Chain, EvidencePath, LinkedEntity } from '../src-main/api/answer.js';
export type { Reading, Rival, Table } from '../src-main/api/answer.js';
export type { HistoryEntry } from '../src-main/api/ask.js';
export type { NodeRef, Path, PresetName, Progress, RouteChoice, RouteName } from '../src-main/api/common.js';
export type { StepKey, StepRef } from '../src-main/api/common.js';
export type { CallEvent, CallInput, CallName, CallOptions, CallOutput } from '../src-main/api/contract.js';
export type { EvalRun, EvalVariant, QuestionResult, Scores } from '../src-main/api/evaluation.js';
export type { EdgeProperties, EntitySummary, FactGroup, Neighbour } from '../src-main/api/explore.js';
export type { ErrorData } from '../src-main/api/FragError.js';
export type { GraphDetails, GraphSummary, RelationSummary } from '../src-main/api/graphs.js';
export type { CallMessage, DesktopBridge, PickOptions, ShellCommand, ViewName } from '../src-main/api/host.js';
export type { ColumnRole, RecordTablePreview } from '../src-main/api/importing.js';
export type { FilePreview, ImportPreview, ImportReport, ReadOptions } from '../src-main/api/importing.js';
export type { EntityKey, Label, LabelContent, ModelVersion, TrainingOutcome } from '../src-main/api/learning.js';
export type {
  CatalogueEntry,
  DoctorCheck,
  ModelInfo,
  ModelKind,
  ModelRole,
  Recommendation,
} from '../src-main/api/models.js';
export type { Credentials } from '../src-main/api/remote.js';
export type { EditChoice, EditPlace } from '../src-main/api/edit.js';
export type { LabelEffect } from '../src-main/api/learning.js';
export type { SavedItem } from '../src-main/api/saved.js';
export type { SettingChanges, SettingField, Settings } from '../src-main/api/settings.js';
export type { Plan } from '../src-main/api/plan.js';
export type { Schema, SchemaProperty, SchemaType, Term } from '../src-main/api/schema.js';
