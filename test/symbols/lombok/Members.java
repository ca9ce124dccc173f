// Each class here must have the same members in the model as it has once Lombok has run.

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@Data class Bean { String name; boolean open; boolean isNew; Boolean boxed; final int id; @NonNull List<String> tags; static int made; int xCoord; int $hidden; final int fixed = 1; }

@Getter @Setter class Levels {
    @Getter(AccessLevel.NONE) int secret;
    @Setter(AccessLevel.PROTECTED) int guarded;
    @Getter(value = AccessLevel.PACKAGE) static int shared;
    int written;
    int tolerated;
    boolean flag;
    long GETWRITTEN() { return 0; }
    boolean getFlag() { return flag; }
    @Tolerate void setTolerated(String text) {}
}

@Value class Spot { int x; @With int y; @NonFinal int z; @PackagePrivate int w; int preset = 1; }

@Value(staticConstructor = "of") class Pair<A, B> { A first; B second; }

@NoArgsConstructor(access = AccessLevel.PROTECTED) @AllArgsConstructor(staticName = "make") @With class Made { String text; long[] marks; }

@RequiredArgsConstructor @Getter enum Size { BIG(2); final int weight; }

@Data @Accessors(fluent = true) class Fluent { int count; boolean isOn; @Accessors(fluent = true, chain = false) int plain; }

@Data @Accessors(prefix = {"m", "_"}, chain = true) class Prefixed { int mCount; int _size; }

@Data @Builder(toBuilder = true) class Order { String item; @Builder.Default int amount = 1; final int fixed = 1; }

@Builder(builderClassName = "Maker", builderMethodName = "maker", buildMethodName = "make", setterPrefix = "with") class Box<T> { List<T> content; }

class Account {
    @Builder Account(String owner, int limit) {}
    @Builder(builderMethodName = "labels") static <T> Optional<T> label(T text) throws java.io.IOException { return null; }
}

@Builder class Partly { int size; public static class PartlyBuilder { PartlyBuilder twice() { size *= 2; return this; } } }

@UtilityClass class Sums { int base = 1; int twice(int n) { return 2 * n; } class Part {} }

@FieldDefaults(level = AccessLevel.PROTECTED, makeFinal = true) @RequiredArgsConstructor class Defaults { int a; @NonFinal int b; }

@lombok.extern.java.Log @ToString @EqualsAndHashCode class Logged {}

@RequiredArgsConstructor class Needs { @javax.annotation.Nonnull String a; @javax.validation.constraints.NotNull String b; @javax.annotation.Nonnull String c = ""; }
