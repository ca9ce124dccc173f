import javax.annotation.*;
import lombok.*;
import lombok.experimental.*;

@RequiredArgsConstructor class Plain { int a; @NonFinal int b; @NonFinal @Nonnull String c; static int d; @PackagePrivate int e; }

@Data class Record1 { int a; @NonFinal int b; }

@Data class Empty { @NonFinal int a; }

@Value @Builder class Built { int size; }

@Value class Written { int size; Written(int size) { this.size = size; } }

@Data class Child extends Empty { int more; }

@Data @NoArgsConstructor(force = true) class Forced { int a; }

@FieldDefaults(makeFinal = false, level = AccessLevel.PROTECTED) @Data class Loose { int a; }
